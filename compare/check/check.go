// Package check holds a policy against its exchange's rules, and against itself.
package check
