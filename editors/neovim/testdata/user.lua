-- What a user does and sees in Neovim. A place is given by the text that starts there.
local user = {}

-- The limit only keeps a failure from hanging.
local patience = 30000

-- Waits until a function returns a value.
function user.expect(look, want)
  local got
  local function is_there()
    got = look()
    return vim.deep_equal(got, want)
  end
  if not vim.wait(patience, is_there, 5) then
    error(('got %s, want %s'):format(vim.inspect(got), vim.inspect(want)), 2)
  end
end

-- Edits a file, and returns the client of its server once that is running.
function user.open(file)
  vim.cmd('edit ' .. file)
  local client
  user.expect(function()
    client = vim.tbl_values(vim.lsp.buf_get_clients(0))[1]
    return client ~= nil
  end, true)
  return client
end

-- Puts the cursor on the first occurrence of a text, and returns its row and its column in bytes, from 0.
function user.go_to(text)
  for number, line in ipairs(vim.api.nvim_buf_get_lines(0, 0, -1, true)) do
    local column = line:find(text, 1, true)
    if column then
      vim.api.nvim_win_set_cursor(0, { number, column - 1 })
      return number - 1, column - 1
    end
  end
  error('the buffer has no ' .. text, 2)
end

function user.replace(old, new)
  local row, column = user.go_to(old)
  vim.api.nvim_buf_set_text(0, row, column, row, column + #old, { new })
end

function user.line(file, number)
  local buffer = vim.fn.bufnr(vim.fn.fnamemodify(file, ':p'))
  return vim.trim(vim.fn.getbufline(buffer, number)[1] or '')
end

function user.expect_line(file, number, want)
  user.expect(function() return user.line(file, number) end, want)
end

-- Waits for the diagnostics of a file, each as "LINE SEVERITY CODE MARKED-TEXT".
function user.expect_diagnostics(file, want)
  user.expect(function()
    local buffer = vim.fn.bufadd(vim.fn.fnamemodify(file, ':p'))
    return vim.tbl_map(function(d)
      local line = vim.fn.getbufline(buffer, d.lnum + 1)[1] or vim.fn.readfile(file)[d.lnum + 1]
      local marked = line:sub(d.col + 1, d.end_lnum == d.lnum and d.end_col or -1)
      return table.concat({ d.lnum + 1, vim.diagnostic.severity[d.severity], d.code, marked }, ' ')
    end, vim.diagnostic.get(buffer))
  end, want)
end

-- Waits for the cursor to be in a file, with a text from there to the end of the line.
function user.expect_cursor(file, rest)
  user.expect(function()
    return { vim.fn.expand('%:.'), vim.fn.getline('.'):sub(vim.fn.col('.')) }
  end, { file, rest })
end

-- Hovers, and waits for the window to have each of some texts.
function user.expect_hover(texts)
  vim.lsp.buf.hover()
  user.expect(function() return vim.b.lsp_floating_preview ~= nil end, true)
  local buffer = vim.api.nvim_win_get_buf(vim.b.lsp_floating_preview)
  local shown = table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, true), '\n')
  for _, text in ipairs(texts) do
    assert(shown:find(text, 1, true), ('the hover lacks %s:\n%s'):format(text, shown))
  end
end

-- Waits for the quickfix list, each entry as "FILE:LINE:COLUMN", and then closes it.
function user.expect_list(want)
  user.expect(function()
    return vim.tbl_map(function(item)
      return ('%s:%d:%d'):format(vim.fn.fnamemodify(vim.fn.bufname(item.bufnr), ':.'), item.lnum, item.col)
    end, vim.fn.getqflist())
  end, want)
  vim.cmd('cclose')
end

-- Types keys that end in insert mode, then CTRL-X CTRL-O, and takes the first entry. Returns the words of the menu.
function user.complete(keys)
  local words
  function user.read_menu()
    user.expect(function() return #vim.fn.complete_info().items > 0 end, true)
    words = vim.tbl_map(function(item) return item.word end, vim.fn.complete_info().items)
  end
  keys = keys .. [[<C-X><C-O><Cmd>lua require('user').read_menu()<CR><Esc>]]
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, true, true), 'tx', false)
  return words
end

-- Stops each server as quitting does, and waits for it to exit with 0.
function user.leave()
  for _, client in ipairs(vim.lsp.get_active_clients()) do
    local ending
    client.config.on_exit = function(status, signal) ending = { status = status, signal = signal } end
    client.stop()
    user.expect(function() return ending end, { status = 0, signal = 0 })
  end
end

return user
