// Package wire is the protocol between the arena and a strategy process:
// the go-plugin handshake and the code generated from strategy.proto.
// Authors of Go strategies need only package sdk.
package wire

import (
	"context"

	"github.com/hashicorp/go-plugin"
	"google.golang.org/grpc"
)

// PluginName is the key under which go-plugin dispenses a strategy.
const PluginName = "strategy"

// Handshake returns the go-plugin handshake of protocol version 1.
func Handshake() plugin.HandshakeConfig {
	return plugin.HandshakeConfig{
		ProtocolVersion:  1,
		MagicCookieKey:   "RBM_PLUGIN",
		MagicCookieValue: "reordering-buffer-strategy",
	}
}

// Plugins returns the go-plugin set that serves server. A host passes nil and
// is dispensed a StrategyClient.
func Plugins(server StrategyServer) plugin.PluginSet {
	return plugin.PluginSet{PluginName: &grpcPlugin{server: server}}
}

type grpcPlugin struct {
	plugin.NetRPCUnsupportedPlugin
	server StrategyServer
}

func (p *grpcPlugin) GRPCServer(_ *plugin.GRPCBroker, s *grpc.Server) error {
	RegisterStrategyServer(s, p.server)
	return nil
}

func (*grpcPlugin) GRPCClient(_ context.Context, _ *plugin.GRPCBroker, conn *grpc.ClientConn) (any, error) {
	return NewStrategyClient(conn), nil
}
