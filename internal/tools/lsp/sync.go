package lsp

import "fmt"

func (s *server) didOpen(params documentParams) error {
	d := params.Document
	if d.URI == "" {
		return invalid("the document has no URI")
	}
	s.buffers[d.URI] = &buffer{text: newText(d.Text, s.encoding), uri: d.URI, id: idOf(pathOf(d.URI)), version: d.Version}
	s.touched[d.URI] = true
	return nil
}

// didChange takes changes of ranges too, although the server asks for whole texts.
func (s *server) didChange(params changeParams) error {
	b, err := s.bufferAt(params.documentParams)
	if err != nil {
		return err
	}
	s.touched[b.uri] = true
	for _, change := range params.Changes {
		if change.Range == nil {
			b.text = newText(change.Text, s.encoding)
		} else if b.text, err = b.replaced(*change.Range, change.Text); err != nil {
			// The text in the editor is now unknown, and edits that were made for another would damage it.
			delete(s.buffers, b.uri)
			return fmt.Errorf("%s; open %s again", asProtocolError(err).Message, b.uri)
		}
	}
	b.version = params.Document.Version
	return nil
}

func (s *server) didSave(params documentParams) error {
	s.touched[params.Document.URI] = true
	return nil
}

func (s *server) didClose(params documentParams) error {
	delete(s.buffers, params.Document.URI)
	s.touched[params.Document.URI] = true
	return nil
}
