//go:build audit

package store

// Audited reports whether this build checks the rules of ownership, as this one does.
const Audited = true

// AuditLevel is Audited as a number, for thresholds that an audit lowers.
const AuditLevel = 1
