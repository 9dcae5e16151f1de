package host

import "github.com/rbm-arena/rbm/sdk/wire"

// DeclaresMemory reports whether the plugin answers Session.Recall.
func (p *Player) DeclaresMemory() bool { return p.declaresMemory }

// IgnoresLabels reports whether the plugin claims that color ids affect neither its moves nor its memory.
func (p *Player) IgnoresLabels() bool { return p.ignoresLabels }

// Recall is Play in lockstep, and also fills in the jobs' Memories.
func (s *Session) Recall(jobs []*Job) error {
	for _, job := range jobs {
		job.Memories = nil
	}
	l := &lockstep{session: s, unstarted: jobs, width: 1}
	l.turn.WantsMemory = true
	return l.play()
}

func (l *lockstep) keepMemories(reply *wire.Reply) *Fault {
	if !l.turn.WantsMemory {
		return nil
	}
	if len(reply.MemoryLengths) != len(l.asked) {
		return faultf(BadReply, "its reply has %d memory_lengths for %d games", len(reply.MemoryLengths), len(l.asked))
	}
	var numbers int64
	for _, length := range reply.MemoryLengths {
		numbers += int64(length)
	}
	if numbers != int64(len(reply.Memories)) {
		return faultf(BadReply, "its reply has %d memories where its memory_lengths need %d", len(reply.Memories), numbers)
	}
	rest := reply.Memories
	for i, game := range l.asked {
		length := reply.MemoryLengths[i]
		game.job.Memories, rest = append(game.job.Memories, rest[:length:length]), rest[length:]
	}
	return nil
}
