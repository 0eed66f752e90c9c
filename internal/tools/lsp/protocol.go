package lsp

// These are the parts of the protocol's types that the server uses. Its specification has the meaning of each field.

// The codes of errors that the protocol adds to those of JSON-RPC.
const (
	codeNotInitialized = -32002
	codeRequestFailed  = -32803
)

type position struct {
	Line      int `json:"line"`
	Character int `json:"character"`
}

type textRange struct {
	Start position `json:"start"`
	End   position `json:"end"`
}

type location struct {
	URI   string    `json:"uri"`
	Range textRange `json:"range"`
}

type textEdit struct {
	Range   textRange `json:"range"`
	NewText string    `json:"newText"`
}

type workspaceEdit struct {
	Changes map[string][]textEdit `json:"changes"`
}

type markup struct {
	Kind  string `json:"kind"`
	Value string `json:"value"`
}

type initializeParams struct {
	Capabilities struct {
		General struct {
			PositionEncodings []string `json:"positionEncodings"`
		} `json:"general"`
		TextDocument struct {
			Hover struct {
				ContentFormat []string `json:"contentFormat"`
			} `json:"hover"`
			Completion struct {
				CompletionItem struct {
					DocumentationFormat []string `json:"documentationFormat"`
				} `json:"completionItem"`
			} `json:"completion"`
			DocumentSymbol struct {
				Hierarchical bool `json:"hierarchicalDocumentSymbolSupport"`
			} `json:"documentSymbol"`
		} `json:"textDocument"`
	} `json:"capabilities"`
}

type initializeResult struct {
	Capabilities capabilities `json:"capabilities"`
	ServerInfo   struct {
		Name    string `json:"name"`
		Version string `json:"version"`
	} `json:"serverInfo"`
}

type capabilities struct {
	PositionEncoding string `json:"positionEncoding"`
	Sync             struct {
		OpenClose bool     `json:"openClose"`
		Change    int      `json:"change"`
		Save      struct{} `json:"save"`
	} `json:"textDocumentSync"`
	Hover            bool     `json:"hoverProvider"`
	Completion       struct{} `json:"completionProvider"`
	Definition       bool     `json:"definitionProvider"`
	References       bool     `json:"referencesProvider"`
	Highlights       bool     `json:"documentHighlightProvider"`
	DocumentSymbols  bool     `json:"documentSymbolProvider"`
	WorkspaceSymbols bool     `json:"workspaceSymbolProvider"`
	Formatting       bool     `json:"documentFormattingProvider"`
	Rename           struct {
		Prepare bool `json:"prepareProvider"`
	} `json:"renameProvider"`
	SemanticTokens struct {
		Legend struct {
			Types     []string `json:"tokenTypes"`
			Modifiers []string `json:"tokenModifiers"`
		} `json:"legend"`
		Full bool `json:"full"`
	} `json:"semanticTokensProvider"`
}

// syncFull asks for the whole text with each change.
const syncFull = 1

type documentParams struct {
	Document struct {
		URI     string `json:"uri"`
		Version int    `json:"version"`
		Text    string `json:"text"` // only when it is opened
	} `json:"textDocument"`
}

type changeParams struct {
	documentParams
	Changes []struct {
		Range *textRange `json:"range"`
		Text  string     `json:"text"`
	} `json:"contentChanges"`
}

type positionParams struct {
	documentParams
	Position *position `json:"position"`
}

type referenceParams struct {
	positionParams
	Context struct {
		IncludeDeclaration bool `json:"includeDeclaration"`
	} `json:"context"`
}

type renameParams struct {
	positionParams
	NewName string `json:"newName"`
}

type queryParams struct {
	Query string `json:"query"`
}

// The severities of a diagnostic, which are also the types of a message.
const (
	severityError   = 1
	severityWarning = 2
)

type diagnostic struct {
	Range    textRange `json:"range"`
	Severity int       `json:"severity"`
	Source   string    `json:"source"`
	Message  string    `json:"message"`
}

type diagnosticsParams struct {
	URI         string       `json:"uri"`
	Version     *int         `json:"version,omitempty"`
	Diagnostics []diagnostic `json:"diagnostics"`
}

type messageParams struct {
	Type    int    `json:"type"`
	Message string `json:"message"`
}

type hover struct {
	Contents markup     `json:"contents"`
	Range    *textRange `json:"range,omitempty"`
}

type completionItem struct {
	Label         string   `json:"label"`
	Kind          int      `json:"kind"`
	Detail        string   `json:"detail,omitempty"`
	Documentation *markup  `json:"documentation,omitempty"`
	SortText      string   `json:"sortText"`
	TextEdit      textEdit `json:"textEdit"`
}

// The kinds of a completionItem.
const (
	completesFunction = 3
	completesVariable = 6
	completesModule   = 9
	completesValue    = 12
	completesKeyword  = 14
	completesOperator = 24
)

type documentHighlight struct {
	Range textRange `json:"range"`
	Kind  int       `json:"kind"`
}

// The kinds of a documentHighlight.
const (
	highlightRead  = 2
	highlightWrite = 3
)

// A symbolEntry has the fields of the protocol's DocumentSymbol, or else those of its SymbolInformation.
type symbolEntry struct {
	Name string `json:"name"`
	Kind int    `json:"kind"`

	Detail         string        `json:"detail,omitempty"`
	Range          *textRange    `json:"range,omitempty"`
	SelectionRange *textRange    `json:"selectionRange,omitempty"`
	Children       []symbolEntry `json:"children,omitempty"`

	Location  *location `json:"location,omitempty"`
	Container string    `json:"containerName,omitempty"`
}

// The kinds of a symbolEntry.
const (
	symbolProperty = 7
	symbolFunction = 12
	symbolVariable = 13
	symbolOperator = 25
)

type semanticTokens struct {
	Data []int `json:"data"`
}
