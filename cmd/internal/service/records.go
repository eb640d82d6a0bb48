package service

import (
	"cmp"
	"context"
	"encoding/base64"
	"errors"
	"fmt"
	"strings"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	"github.com/curvedb/curvedb/cmd/internal/api"
	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
	"github.com/curvedb/curvedb/store"
)

// The limits of one page of a list.
const (
	defaultPageSize = 100
	maxPageSize     = 1000
	maxPageBytes    = 1 << 20 // passed by one record at most
	maxPageScan     = 50_000  // records looked at
)

// Put stores one record.
func (s *Service) Put(ctx context.Context, r *pb.PutRequest) (*pb.PutResponse, error) {
	db, err := s.writable(ctx)
	if err != nil {
		return nil, err
	}
	prepared, err := compute(ctx, s, alone, s.prepare, r.GetRecord())
	if err != nil {
		return nil, err
	}
	results, err := db.Put(store.Write{Record: prepared.Prepared, Replace: r.GetReplace()})
	if err != nil {
		return nil, err
	}
	if results[0].Err != nil {
		return nil, results[0].Err
	}
	response := &pb.PutResponse{Outcome: outcomes[results[0].Outcome], Notes: prepared.notes}
	if stored, err := db.Find(r.GetRecord().GetName()); err == nil { // the write stands, even if it is gone already
		response.Curve = storedMessage(stored)
	}
	return response, nil
}

var outcomes = [...]pb.Outcome{
	store.Refused: pb.Outcome_OUTCOME_UNSPECIFIED, store.Created: pb.Outcome_OUTCOME_CREATED,
	store.Replaced: pb.Outcome_OUTCOME_REPLACED, store.Unchanged: pb.Outcome_OUTCOME_UNCHANGED,
}

func (s *Service) writable(ctx context.Context) (*store.Store, error) {
	if s.options.ReadOnly {
		return nil, store.ErrReadOnly
	}
	return s.store(ctx)
}

// preparedRecord is ready to be stored.
type preparedRecord struct {
	*store.Prepared
	notes []string
}

func (s *Service) prepare(ctx context.Context, m *pb.Record) (preparedRecord, error) {
	d, err := api.Definition(m.GetCurve())
	if err != nil {
		return preparedRecord{}, err
	}
	inlined, err := s.inline(ctx, d.Formula, d.Params, needValues)
	if err != nil {
		return preparedRecord{}, err
	}
	d.Formula = inlined.text
	prepared, err := store.Prepare(ctx, &store.Record{
		Name: m.GetName(), Aliases: m.GetAliases(), Description: m.GetDescription(),
		Source: m.GetSource(), Equations: m.GetEquations(), Definition: d,
	})
	if err != nil {
		return preparedRecord{}, inlined.restate(err)
	}
	return preparedRecord{prepared, append(inlined.notes, prepared.Notes()...)}, nil
}

func storedMessage(r *store.Stored) *pb.StoredCurve {
	return &pb.StoredCurve{
		Name: r.Name, Aliases: r.Aliases, Description: r.Description, Source: r.Source, Equations: r.Equations,
		Curve: api.DefinitionMessage(&r.Definition), Degree: int32(r.Degree), Symmetry: api.SymmetryMessage(r.Group), Builtin: r.Builtin,
	}
}

// Get finds a stored curve by name or alias.
func (s *Service) Get(ctx context.Context, r *pb.GetRequest) (*pb.GetResponse, error) {
	stored, err := s.find(ctx, r.GetName())
	if err != nil {
		return nil, err
	}
	return &pb.GetResponse{Curve: storedMessage(stored)}, nil
}

// Delete removes a stored curve.
func (s *Service) Delete(ctx context.Context, r *pb.DeleteRequest) (*pb.DeleteResponse, error) {
	db, err := s.writable(ctx)
	if err == nil {
		err = db.Delete(r.GetName())
	}
	if now := renamed[r.GetName()]; errors.Is(err, store.ErrNotFound) && now != "" {
		err = db.Delete(now)
	}
	if err != nil {
		return nil, err
	}
	return &pb.DeleteResponse{}, nil
}

// List pages through the stored curves. A page token is the last name that was looked at.
func (s *Service) List(ctx context.Context, r *pb.ListRequest) (*pb.ListResponse, error) {
	if _, err := s.store(ctx); err != nil {
		return nil, err
	}
	return compute(ctx, s, alone, s.list, r)
}

func (s *Service) list(ctx context.Context, r *pb.ListRequest) (*pb.ListResponse, error) {
	after, err := base64.RawURLEncoding.DecodeString(r.GetPageToken())
	switch {
	case err != nil:
		return nil, api.Errorf(codes.InvalidArgument, "page_token is not the next_page_token of a list")
	case r.GetPageSize() < 0 || r.GetDegree() < 0:
		return nil, api.Errorf(codes.InvalidArgument, "a page size or a degree cannot be negative")
	case !isGroup(r.GetSymmetry()):
		return nil, api.Errorf(codes.InvalidArgument, `%.40q is no symmetry group: write "C2", "D3", "O(2)" or "infinite"`, r.GetSymmetry())
	}
	size := int(min(cmp.Or(r.GetPageSize(), defaultPageSize), maxPageSize))
	response, last, scanned, bytes := &pb.ListResponse{}, "", 0, 0
	for stored, err := range s.db.Load().Records(string(after)) {
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		if len(response.GetCurves()) == size || bytes > maxPageBytes || scanned == maxPageScan {
			response.NextPageToken = base64.RawURLEncoding.EncodeToString([]byte(last))
			break
		}
		if last, scanned = stored.Name, scanned+1; passes(stored, r) {
			m := storedMessage(stored)
			response.Curves, bytes = append(response.Curves, m), bytes+proto.Size(m)
		}
	}
	return response, nil
}

func isGroup(name string) bool {
	name = strings.ToUpper(name)
	return name == "" || name == "O(2)" || name == "INFINITE" ||
		len(name) > 1 && (name[0] == 'C' || name[0] == 'D') && strings.Trim(name[1:], "0123456789") == ""
}

func passes(stored *store.Stored, r *pb.ListRequest) bool {
	return (r.GetDegree() == 0 || int(r.GetDegree()) == stored.Degree) &&
		(r.GetSymmetry() == "" || strings.EqualFold(r.GetSymmetry(), stored.Group.Name)) &&
		(r.GetText() == "" || stored.Mentions(r.GetText()))
}

// Export streams the stored records. It goes on past damaged ones, so that it can
// rescue the rest, and then fails.
func (s *Service) Export(ctx context.Context, r *pb.ExportRequest, out func(*pb.ExportResponse) error) error {
	db, err := s.store(ctx)
	if err != nil {
		return err
	}
	var damage error
	for stored, err := range db.Records("") {
		switch {
		case errors.Is(err, store.ErrDamaged):
			damage, err = cmp.Or(damage, err), nil
		case err == nil && (!stored.Builtin || !r.GetNoBuiltin()):
			err = out(&pb.ExportResponse{Record: &pb.Record{
				Name: stored.Name, Aliases: stored.Aliases, Description: stored.Description,
				Source: stored.Source, Equations: stored.Equations, Curve: api.DefinitionMessage(&stored.Definition),
			}})
		}
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
	}
	if damage != nil {
		return fmt.Errorf("the export is incomplete: %w", damage)
	}
	return nil
}
