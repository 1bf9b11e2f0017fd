package main

import (
	"context"
	"errors"

	"github.com/xsdc/xsdc/cmd/internal/cli"
	"github.com/xsdc/xsdc/cmd/internal/report"
	"github.com/xsdc/xsdc/cmd/internal/upgrade"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/schema"
)

func (a *app) upgradeCommand() *cli.Command {
	cmd := &cli.Command{
		Name:    "upgrade",
		Usage:   "FILE",
		Summary: "Rewrite the datatypes of a 1999 or 2000 draft schema as XSD 1.0",
		Details: `Upgrade prints the datatypes of a schema from before XML Schema 1.0 as simple types, and
the elements and attributes that have one as global declarations. Whatever it leaves out
or changes, content models included, is a warning on standard error.`,
		Examples: "  xsdc upgrade old.xsd > types.xsd",
		Least:    1,
		Most:     1,
	}
	cmd.Run = func(files []string) error {
		files, overlay, err := a.withStdin(files)
		if err != nil {
			return err
		}
		var text []byte
		var found diag.List
		ctx := context.Background()
		draft, err := (&schema.Loader{Overlay: overlay}).OpenXML(ctx, files[0])
		if malformed, ok := errors.AsType[*diag.Diagnostic](err); ok {
			found = diag.List{malformed}
		} else if err != nil {
			return err
		} else {
			text, found = upgrade.Schema(ctx, draft)
		}
		if report.Text(a.errOut, withFlags(found), a.errColors); found.Err() != nil {
			return errFinding
		}
		_, err = a.out.Write(text)
		return err
	}
	return cmd
}
