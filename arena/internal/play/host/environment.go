package host

import (
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/hashicorp/go-plugin"
)

// goPluginSettings are what go-plugin's server reads. Inherited, as when rbm runs
// under another program's plugin, they would make it speak what the host did not ask for.
var goPluginSettings = []string{
	"PLUGIN_MULTIPLEX_GRPC", "PLUGIN_CLIENT_CERT", "PLUGIN_MIN_PORT", "PLUGIN_MAX_PORT", plugin.EnvUnixSocketGroup,
}

// environment returns the variables that every plugin gets. Later ones override earlier ones.
func environment() []string {
	inherited := slices.DeleteFunc(os.Environ(), func(variable string) bool {
		name, _, _ := strings.Cut(variable, "=")
		return slices.Contains(goPluginSettings, name)
	})
	// The arena fills the cores with processes, and idle Go threads would spin against them.
	return slices.Concat([]string{"GOMAXPROCS=1"}, inherited, []string{"RBM_HOST_PID=" + strconv.Itoa(os.Getpid())})
}
