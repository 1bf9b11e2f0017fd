// Package neovim has the tests that drive the language server from Neovim, set up by xsdc.lua.
package neovim
