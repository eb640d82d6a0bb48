// Package python holds no Go code, only the rule that generates the Python
// client's messages. cmd/internal/pythontest runs the client's tests.
package python

//go:generate protoc -I ../../proto --python_out=. --pyi_out=. curvedb/v1/curve.proto curvedb/v1/facts.proto curvedb/v1/query.proto curvedb/v1/database.proto
