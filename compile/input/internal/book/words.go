package book

import "github.com/caldag/caldag/compile/input/internal/ledger"

// The roles of columns.
const (
	roleJob     ledger.Role = "job"
	roleStep    ledger.Role = "step"
	roleMachine ledger.Role = "machine"
	roleWork    ledger.Role = "work"
	roleRelease ledger.Role = "release"
	roleDue     ledger.Role = "due"
	roleWeight  ledger.Role = "weight"
	roleFamily  ledger.Role = "family"
	roleStart   ledger.Role = "start"
	roleEnd     ledger.Role = "end"
	roleFrom    ledger.Role = "from"
	roleTo      ledger.Role = "to"
	roleTime    ledger.Role = "time"
)

const (
	dateWords   ledger.Words = " date time datetime day at on by datum zeit fecha"
	unitWords   ledger.Words = " in h hr hrs hour hours min mins minute minutes sec seconds days std stunden minuten"
	familyWords ledger.Words = "family familie familia famille"
)

func term(role ledger.Role, needs, allows ledger.Words) ledger.Term {
	return ledger.Term{Role: role, Needs: []ledger.Words{needs}, Allows: allows}
}

var (
	jobTerm     = term(roleJob, "job order workorder auftrag pedido orden commande", ledger.NumberWords+" production")
	stepTerm    = term(roleStep, "step operation op task schritt vorgang arbeitsgang operacion etape", ledger.NumberWords)
	machineTerm = term(roleMachine, "machine machines resource resources equipment workcenter workcentre crew maschine maquina", ledger.NumberWords)
	familyTerm  = term(roleFamily, familyWords, ledger.NumberWords+" setup product")
	workTerm    = term(roleWork, "work processing runtime effort bearbeitungszeit", unitWords+" time")
)

var ordersKind = kind{
	name: "Orders",
	terms: []ledger.Term{
		jobTerm, stepTerm, machineTerm, familyTerm, workTerm,
		{Role: roleWork, Needs: []ledger.Words{"duration hours minutes dauer duracion duree"}, Allows: unitWords, Rank: ledger.Possible},
		term(roleRelease, "release released earliest ready freigabe", dateWords+" start"),
		term(roleDue, "due deadline liefertermin termin fallig echeance", dateWords),
		term(roleWeight, "weight", "job tardiness"),
	},
	required: []ledger.Role{roleJob, roleMachine, roleWork},
	dates:    []ledger.Role{roleRelease, roleDue},
	example:  "Job,Step,Machine,Work,Release,Due,Weight,Family",
}

var setupsKind = kind{
	name: "Setups",
	terms: []ledger.Term{
		machineTerm,
		term(roleFrom, "from previous von", familyWords),
		term(roleTo, "to next nach", familyWords),
		term(roleTime, "time setup changeover duration length hours minutes rustzeit dauer", unitWords),
	},
	required: []ledger.Role{roleFrom, roleTo, roleTime},
	example:  "From,To,Time,Machine",
}

var planKind = kind{
	name: "Plan",
	terms: []ledger.Term{
		jobTerm, stepTerm, machineTerm, familyTerm, workTerm,
		{Role: roleStep, Needs: []ledger.Words{"name"}, Rank: ledger.Possible},
		term(roleStart, "start begin from beginn inicio debut", dateWords+" planned scheduled"),
		term(roleEnd, "end finish to ende fin", dateWords+" planned scheduled"),
	},
	required: []ledger.Role{roleMachine, roleStart, roleEnd},
	dates:    []ledger.Role{roleStart, roleEnd},
	example:  "Job,Step,Machine,Start,End,Work",
}
