-- Starts xsdc-lsp in Neovim 0.7 or later. Copy this file to ~/.config/nvim/plugin/.

-- Returns the nearest folder above a path that has an xsdc.toml or a .git, or nil.
local function root_of(path)
  local folder = vim.fn.fnamemodify(path, ':h')
  if vim.fn.getftype(folder .. '/xsdc.toml') ~= '' or vim.fn.getftype(folder .. '/.git') ~= '' then
    return folder
  end
  return folder ~= path and root_of(folder) or nil
end

-- Neovim 0.7 has no vim.lsp.start, which shares one server among the files of a root.
local clients = {}
local start = vim.lsp.start or function(config)
  local root = config.root_dir or ''
  if not vim.lsp.get_client_by_id(clients[root]) then
    clients[root] = vim.lsp.start_client(config)
  end
  if clients[root] then
    vim.lsp.buf_attach_client(0, clients[root])
  end
end

vim.api.nvim_create_autocmd('FileType', {
  pattern = { 'xml', 'xsd', 'wsdl', 'toml' },
  callback = function()
    local file = vim.api.nvim_buf_get_name(0)
    if file == '' or (vim.bo.filetype == 'toml' and vim.fn.fnamemodify(file, ':t') ~= 'xsdc.toml') then
      return
    end
    start({
      name = 'xsdc',
      cmd = { 'xsdc-lsp' },
      root_dir = root_of(file),
      on_attach = function(_, buffer) vim.bo[buffer].omnifunc = 'v:lua.vim.lsp.omnifunc' end,
    })
  end,
})
