# The HTTP/JSON route of each method.
type: google.api.Service
config_version: 3
http:
  rules:
    - {selector: curvedb.v1.CurveService.Identify, post: /v1/identify, body: "*"}
    - {selector: curvedb.v1.CurveService.Describe, post: /v1/describe, body: "*"}
    - {selector: curvedb.v1.CurveService.Compare, post: /v1/compare, body: "*"}
    - {selector: curvedb.v1.CurveService.Symmetries, post: /v1/symmetries, body: "*"}
    - {selector: curvedb.v1.CurveService.Batch, post: /v1/batch, body: "*"}
    - {selector: curvedb.v1.CurveService.Dedupe, post: /v1/dedupe, body: "*"}
    - {selector: curvedb.v1.CurveService.Plot, post: /v1/plot, body: "*"}
    - {selector: curvedb.v1.CurveService.Put, post: /v1/curves, body: "*"}
    - {selector: curvedb.v1.CurveService.Get, get: "/v1/curves/{name}"}
    - {selector: curvedb.v1.CurveService.List, get: /v1/curves}
    - {selector: curvedb.v1.CurveService.Delete, delete: "/v1/curves/{name}"}
    - {selector: curvedb.v1.CurveService.Load, post: /v1/load, body: "*"}
    - {selector: curvedb.v1.CurveService.Export, get: /v1/export}
    - {selector: curvedb.v1.CurveService.Backup, get: /v1/backup}
    - {selector: curvedb.v1.CurveService.Check, post: /v1/check, body: "*"}
