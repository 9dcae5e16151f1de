// Package offline finds the fewest color switches that a reordering buffer can reach on an input known
// in advance. The problem is NP-hard, so [Solve] returns a bracket, which it closes on small inputs and
// tightens on large ones as far as the effort allows. It never calls a bound an optimum: the upper end
// comes with a schedule, and the lower end with the method that proved it.
//
// [WriteCertificate] saves the evidence and [Verify] checks it with code that shares nothing with the
// solver. [WriteLP] hands the problem to a general solver instead. Results are in switches, adjacent
// output items that differ in color, unless [Costs] gives each switch a cost of its own.
package offline
