package sdk

import (
	"embed"
	"io/fs"
)

//go:embed *.go sdktest/*.go wire/*.go wire/*.proto python/rbm/*.py python/rbm/*.pyi
var source embed.FS

// Source returns the files of the Go and Python SDKs. The arena copies them into
// new plugins, which then build with no access to this module. Their layout may change.
func Source() fs.FS { return source }
