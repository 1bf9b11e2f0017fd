package server

import (
	"context"
	"slices"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/xsdc/xsdc/cmd/internal/cli"
	"github.com/xsdc/xsdc/cmd/internal/config"
	"github.com/xsdc/xsdc/cmd/internal/policy"
	"github.com/xsdc/xsdc/cmd/xsdc-lsp/internal/source"
)

// A client is what the editor has said that it can do.
type client struct {
	encoding      source.Encoding
	hoverMarkdown bool
	snippets      bool
	nestedSymbols bool
	canWatch      bool // whether it watches the files that a server registers
}

var encodings = map[protocol.PositionEncodingKind]source.Encoding{
	protocol.PositionEncodingKindUTF8:  source.UTF8,
	protocol.PositionEncodingKindUTF16: source.UTF16,
	protocol.PositionEncodingKindUTF32: source.UTF32,
}

// orZero returns what p points to. Nearly every capability may be left out.
func orZero[T any](p *T) (value T) {
	if p != nil {
		value = *p
	}
	return value
}

// chooseEncoding returns the first that the editor offers and the server knows, or else the protocol's own.
func chooseEncoding(offered []protocol.PositionEncodingKind) protocol.PositionEncodingKind {
	for _, kind := range offered {
		if _, known := encodings[kind]; known {
			return kind
		}
	}
	return protocol.PositionEncodingKindUTF16
}

func (s *server) initialize(_ context.Context, params *protocol.InitializeParams) (*protocol.InitializeResult, error) {
	encoding := chooseEncoding(orZero(params.Capabilities.General).PositionEncodings)
	text := orZero(params.Capabilities.TextDocument)
	s.client = client{
		encoding:      encodings[encoding],
		hoverMarkdown: slices.Contains(orZero(text.Hover).ContentFormat, protocol.MarkupKindMarkdown),
		snippets:      orZero(orZero(orZero(text.Completion).CompletionItem).SnippetSupport),
		nestedSymbols: orZero(orZero(text.DocumentSymbol).HierarchicalDocumentSymbolSupport),
		canWatch:      orZero(orZero(orZero(params.Capabilities.Workspace).DidChangeWatchedFiles).DynamicRegistration),
	}
	folders, _ := params.WorkspaceFolders.Get()
	//lint:ignore SA1019 Older editors send only this.
	if root := params.RootURI; len(folders) == 0 && root != nil {
		folders = []protocol.WorkspaceFolder{{URI: *root}}
	}
	s.changeFolders(folders, nil)
	s.workspace.Catalogs = policy.EnvironmentCatalogs(s.log)
	s.phase = running
	return &protocol.InitializeResult{
		Capabilities: capabilities(encoding),
		ServerInfo:   protocol.ServerInfo{Name: "xsdc-lsp", Version: protocol.NewOptional(cli.Version())},
	}, nil
}

func capabilities(encoding protocol.PositionEncodingKind) protocol.ServerCapabilities {
	const yes = protocol.Boolean(true)
	return protocol.ServerCapabilities{
		PositionEncoding: encoding,
		TextDocumentSync: &protocol.TextDocumentSyncOptions{
			OpenClose: new(true),
			Change:    new(protocol.TextDocumentSyncKindIncremental),
			Save:      yes,
		},
		CompletionProvider:      &protocol.CompletionOptions{TriggerCharacters: []string{"<", "/", `"`, "'", ":"}},
		CodeActionProvider:      yes,
		HoverProvider:           yes,
		DefinitionProvider:      yes,
		DeclarationProvider:     yes,
		ReferencesProvider:      yes,
		RenameProvider:          &protocol.RenameOptions{PrepareProvider: new(true)},
		DocumentSymbolProvider:  yes,
		WorkspaceSymbolProvider: yes,
		Workspace: &protocol.WorkspaceOptions{
			WorkspaceFolders: &protocol.WorkspaceFoldersServerCapabilities{
				Supported:           new(true),
				ChangeNotifications: yes,
			},
		},
	}
}

// initialized asks to be told of changes on disk. Without that, they are noticed when a file is opened or saved.
func (s *server) initialized(*protocol.InitializedParams) error {
	if !s.client.canWatch {
		return nil
	}
	const method = protocol.MethodWorkspaceDidChangeWatchedFiles
	options := &protocol.DidChangeWatchedFilesRegistrationOptions{Watchers: []protocol.FileSystemWatcher{
		{GlobPattern: protocol.Pattern("**/*.{xsd,wsdl,xml}")}, // catalogs are among the last
		{GlobPattern: protocol.Pattern("**/" + config.FileName)},
		{GlobPattern: protocol.Pattern("**/*"), Kind: protocol.WatchKindCreate | protocol.WatchKindDelete}, // folders
	}}
	params := &protocol.RegistrationParams{Registrations: []protocol.Registration{
		{ID: method, Method: method, RegisterOptions: protocol.LSPAny(encode(options))},
	}}
	s.send(jsonrpc2.NewCall(jsonrpc2.NewNumberID(1), protocol.MethodClientRegisterCapability, encode(params)))
	return nil
}

func (s *server) shutdown(context.Context, jsonrpc2.RawMessage) (jsonrpc2.RawMessage, error) {
	s.phase = shutDown
	return null, nil
}
