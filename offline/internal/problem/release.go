package problem

// Release orders blocks by the first slot in which each could start and still be as long. It has that
// slot plus K-1 in the high half, and the position of the block's last item, which breaks ties, in the low half.
//
// At unit costs, some optimal way on from any state has its blocks in rising order of release. Moving a
// block ahead of one released later is always possible, and delays the other, which can only make that longer.
type Release int64

// Release returns that of the block that starts with item.
func (p *Problem) Release(item, length int32) Release {
	position := p.Pos[item+length-1]
	return Release(position-length+1)<<32 | Release(position)
}

// NoRelease is above that of every block.
const NoRelease = Release(Never) << 32

// Split returns the two halves.
func (r Release) Split() (ready, last int32) { return int32(r >> 32), int32(r) }
