// Package seed gives every instance and game a random seed that depends on its
// identity alone, so adding a strategy or a workload changes no other result.
package seed

import (
	"crypto/sha256"
	"encoding/binary"
)

// Default is the master seed of the commands, so a command that repeats a game need not name it.
const Default = 1

// Derive returns the seed of the thing that the identity names: the first
// eight bytes of the SHA-256 of the master seed and of each part after its
// length, all numbers being 64-bit big-endian. Stored results depend on this
// exact framing.
func Derive(master uint64, identity ...string) uint64 {
	message := binary.BigEndian.AppendUint64(make([]byte, 0, 256), master)
	for _, part := range identity {
		message = binary.BigEndian.AppendUint64(message, uint64(len(part)))
		message = append(message, part...)
	}
	sum := sha256.Sum256(message)
	return binary.BigEndian.Uint64(sum[:])
}
