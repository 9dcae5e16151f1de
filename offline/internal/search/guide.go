package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/rbm-arena/rbm/offline/internal/prices"
	"github.com/rbm-arena/rbm/offline/internal/problem"
)

// guide estimates for a beam what a whole schedule through an offer will cost. Bounds would favor the offers
// that have come least far, as a bound falls short on all that remains. So the guide spreads the shortfall
// over the items, and credits each offer for those it has served.
//
// Like the tuner it rounds every product by itself, and nothing that is proven depends on it.
type guide struct {
	shares    []float64 // by color: an item's part of the shortfall
	regions   []uint8   // by color, on a line
	shortfall float64
	perPrice  float64 // a unit of prices, in costs
}

// These were tuned on random lines.
const (
	regionCount     = 16
	regionAllowance = 0.8 // how much of a region's disadvantage is forgiven
	remotenessShare = 0.5
)

// aim prepares for a beam, given what some schedule costs.
func (g *guide) aim(p *problem.Problem, table *prices.Table, upper int) {
	if g.shares == nil {
		g.shares = slices.Repeat([]float64{1 / float64(p.N)}, int(p.Colors))
		if p.Costs.Line != nil {
			g.surveyLine(p)
		}
	}
	if g.shortfall = float64(upper); table != nil {
		g.perPrice, g.shortfall = math.Ldexp(1, -table.Shift), float64(upper-table.Whole(table.Bound))
	}
}

// surveyLine finds the regions, and gives an item a larger share the farther it is from others.
func (g *guide) surveyLine(p *problem.Problem) {
	line, items := p.Costs.Line, slices.Clone(p.Input)
	slices.SortFunc(items, func(a, b int32) int { return cmp.Or(cmp.Compare(line[a], line[b]), cmp.Compare(a, b)) })
	clear(g.shares)
	reach, total := max(len(items)/4, 1), 0.0
	for at, color := range items {
		low, high := max(at-reach, 0), min(at+reach, len(items)-1)
		share := math.Sqrt(float64(line[items[high]]-line[items[low]]+1) / float64(high-low+1))
		g.shares[color], total = g.shares[color]+share, total+share
	}
	g.regions = make([]uint8, p.Colors)
	start, length := line[items[0]], p.Costs.VisitBound()/regionCount+1
	for color := range p.Colors {
		g.shares[color] /= total * float64(p.End(color)-p.First[color])
		g.regions[color] = uint8((line[color] - start) / length)
	}
}

// credit returns tab.served after a block.
func (g *guide) credit(t *tab, color, length int32) float64 {
	return t.served + float64(g.shares[color]*float64(length))
}

// estimate is for the offer to serve a color, given the priced bound on what follows it.
func (c *CostSearcher) estimate(x *expander, o *offer, color int32, priced int64) float64 {
	g := &c.guide
	ahead := float64(g.perPrice * float64(priced))
	if g.regions != nil {
		ahead = float64(remotenessShare * c.remoteness(x, color))
	}
	return float64(o.paid) + ahead + float64(g.shortfall*(1-g.credit(&c.tabs[o.row], color, o.length)))
}

// remoteness returns the mean distance on a line from a color to the buffered items.
func (c *CostSearcher) remoteness(x *expander, from int32) float64 {
	var sum, total float64
	for _, o := range x.options {
		color := c.base.layer.columns[o.column].color
		share := float64(c.guide.shares[color] * float64(o.length))
		sum, total = sum+float64(share*float64(c.tariff.Switch(from, color))), total+share
	}
	x.work += workPerOption * int64(len(x.options))
	return sum / total
}

// rank fills c.ranks with integers that put the offers in order of promise. On a line, whether a trip pays
// shows only much later, so an offer competes mostly with those in the same region and direction.
func (c *CostSearcher) rank() {
	g, columns := &c.guide, c.base.layer.columns
	var best [2 * regionCount]float64
	group := func(o *offer) uint8 {
		if g.regions == nil {
			return 0
		}
		from, to := c.tabs[o.row].current, columns[o.column].color
		if from != problem.NoColor && c.tariff.Line[from] < c.tariff.Line[to] {
			return regionCount + g.regions[to]
		}
		return g.regions[to]
	}
	for i := 0; i < len(c.offers) && g.regions != nil; i++ {
		o := &c.offers[i]
		if least := &best[group(o)]; *least == 0 || o.estimate < *least {
			*least = o.estimate
		}
	}
	c.ranks = resize(c.ranks, len(c.offers))
	for i := range c.offers {
		o := &c.offers[i]
		// The bits of positive floats are ordered like them.
		c.ranks[i] = int64(math.Float64bits(max(o.estimate-float64(regionAllowance*best[group(o)]), 0)))
	}
}
