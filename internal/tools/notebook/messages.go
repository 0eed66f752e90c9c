package notebook

// These are the contents of the messages, as Jupyter's "Messaging in Jupyter" defines them. An array of length 0, or an
// empty struct, stands for a list or a table that the protocol requires and that this kernel leaves empty.

type outcome struct {
	Status string `json:"status"`
}

var success = outcome{"ok"}

// A failure is an error as a front end shows it.
type failure struct {
	Name      string   `json:"ename"`
	Message   string   `json:"evalue"`
	Traceback []string `json:"traceback"`
}

// A refusal is the reply to a request of any type that could not be carried out.
type refusal struct {
	outcome
	failure
	replyType string
}

// A display is one thing in several formats, by their MIME types.
type display struct {
	Data     map[string]string `json:"data"`
	Metadata struct{}          `json:"metadata"`
}

type kernelStatus struct {
	State string `json:"execution_state"`
}

type kernelInfoReply struct {
	outcome
	ProtocolVersion       string       `json:"protocol_version"`
	Implementation        string       `json:"implementation"`
	ImplementationVersion string       `json:"implementation_version"`
	Language              languageInfo `json:"language_info"`
	Banner                string       `json:"banner"`
	HelpLinks             [0]string    `json:"help_links"`
}

type languageInfo struct {
	Name      string `json:"name"`
	Version   string `json:"version"`
	MIMEType  string `json:"mimetype"`
	Extension string `json:"file_extension"`
	Lexer     string `json:"pygments_lexer"`
}

type executeRequest struct {
	Code         string            `json:"code"`
	Silent       bool              `json:"silent"`
	StoreHistory *bool             `json:"store_history"` // true if it is left out
	Expressions  map[string]string `json:"user_expressions"`
	AllowStdin   bool              `json:"allow_stdin"`
	StopOnError  *bool             `json:"stop_on_error"` // true if it is left out
}

type executeReply struct {
	outcome
	*failure
	Count       int                   `json:"execution_count"`
	Expressions map[string]expression `json:"user_expressions,omitzero"`
	Payload     []payload             `json:"payload,omitzero"`
}

type expression struct {
	outcome
	*failure
	display
}

type payload struct {
	Source     string `json:"source"`
	KeepKernel bool   `json:"keepkernel"`
}

type executeInput struct {
	Code  string `json:"code"`
	Count int    `json:"execution_count"`
}

type executeResult struct {
	display
	Count int `json:"execution_count"`
}

type streamText struct {
	Name string `json:"name"`
	Text string `json:"text"`
}

type inputRequest struct {
	Prompt   string `json:"prompt"`
	Password bool   `json:"password"`
}

type inputReply struct {
	Value string `json:"value"`
}

// A draft is the content of a request about a cell that is being typed.
type draft struct {
	Code   string `json:"code"`
	Cursor int    `json:"cursor_pos"` // in code points
}

type completeReply struct {
	outcome
	Matches  []string `json:"matches"`
	Start    int      `json:"cursor_start"`
	End      int      `json:"cursor_end"`
	Metadata struct {
		Details []matchDetail `json:"_jupyter_types_experimental,omitempty"`
	} `json:"metadata"`
}

// A matchDetail is what JupyterLab shows beside a completion.
type matchDetail struct {
	Text      string `json:"text"`
	Type      string `json:"type"`
	Signature string `json:"signature"`
	Start     int    `json:"start"`
	End       int    `json:"end"`
}

type inspectReply struct {
	outcome
	display
	Found bool `json:"found"`
}

type isCompleteReply struct {
	outcome
	Indent *string `json:"indent,omitempty"`
}

type shutdownRequest struct {
	Restart bool `json:"restart"`
}

type shutdownReply struct {
	outcome
	shutdownRequest
}

type interruptReply struct{ outcome }

type commInfoReply struct {
	outcome
	Comms struct{} `json:"comms"`
}

type historyReply struct {
	outcome
	History [0]string `json:"history"`
}

func (r refusal) MessageType() string       { return r.replyType }
func (failure) MessageType() string         { return "error" }
func (display) MessageType() string         { return "display_data" }
func (kernelStatus) MessageType() string    { return "status" }
func (kernelInfoReply) MessageType() string { return "kernel_info_reply" }
func (executeReply) MessageType() string    { return "execute_reply" }
func (executeInput) MessageType() string    { return "execute_input" }
func (executeResult) MessageType() string   { return "execute_result" }
func (streamText) MessageType() string      { return "stream" }
func (inputRequest) MessageType() string    { return "input_request" }
func (completeReply) MessageType() string   { return "complete_reply" }
func (inspectReply) MessageType() string    { return "inspect_reply" }
func (isCompleteReply) MessageType() string { return "is_complete_reply" }
func (shutdownReply) MessageType() string   { return "shutdown_reply" }
func (interruptReply) MessageType() string  { return "interrupt_reply" }
func (commInfoReply) MessageType() string   { return "comm_info_reply" }
func (historyReply) MessageType() string    { return "history_reply" }
