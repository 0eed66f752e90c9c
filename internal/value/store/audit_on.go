//go:build audit

package store

// Audited reports whether this build checks the rules of ownership, as this one does.
const Audited = true
