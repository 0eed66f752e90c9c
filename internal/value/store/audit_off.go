//go:build !audit

package store

// Audited reports whether this build checks the rules of ownership. The build tag audit turns that on.
const Audited = false

// AuditLevel is Audited as a number, for thresholds that an audit lowers.
const AuditLevel = 0
