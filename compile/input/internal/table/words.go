package table

import (
	"slices"

	"github.com/caldag/caldag/compile/input/internal/ledger"
)

// The roles of a calendar's columns.
const (
	machine   ledger.Role = "machine"
	low       ledger.Role = "low"
	up        ledger.Role = "up"
	from      ledger.Role = "from"
	fromTime  ledger.Role = "from-time"
	to        ledger.Role = "to"
	toTime    ledger.Role = "to-time"
	date      ledger.Role = "date"
	days      ledger.Role = "days"
	hours     ledger.Role = "hours"
	duration  ledger.Role = "duration"
	name      ledger.Role = "name"
	crossable ledger.Role = "crossable"
	shift     ledger.Role = "shift"
	weeks     ledger.Role = "weeks"
	pause     ledger.Role = "break"
	pauseFrom ledger.Role = "break-from"
	pauseTo   ledger.Role = "break-to"
	status    ledger.Role = "status"
	active    ledger.Role = "active"    // yes: the row counts
	cancelled ledger.Role = "cancelled" // yes: it does not
	open      ledger.Role = "open"      // yes: the row's time is working time
	closed    ledger.Role = "closed"    // yes: it is not
	rate      ledger.Role = "rate"
	optional  ledger.Role = "optional"

	// The columns of a grid hold the hours of what their heading names.
	ofWeekday ledger.Role = "a weekday's hours"
	ofDate    ledger.Role = "a date's hours"
	ofMachine ledger.Role = "a machine's hours"
)

// roles are those that a user can give to a column.
var roles = []ledger.Role{
	machine, low, up, from, fromTime, to, toTime, date, days, hours, duration, name, crossable, ledger.Ignored,
	shift, weeks, pause, pauseFrom, pauseTo, status, active, cancelled, open, closed, rate, optional,
}

// The words of headings, in English, German, Spanish and French.
const (
	machineWords ledger.Words = "machine machines equipment resource resources asset assets workcentre workcenter workstation " +
		"maschine anlage ressource arbeitsplatz betriebsmittel maquina equipo recurso equipement"
	lineWords ledger.Words = "line productionline station device tool cell operator employee worker person linie linea ligne"

	startWords ledger.Words = "from start starts starting begin begins beginning since first von ab beginn anfang inicio desde comienzo debut"
	endWords   ledger.Words = "to end ends ending finish finishes until till through thru last bis ende fin final hasta"
	downWords  ledger.Words = "down off"
	upWords    ledger.Words = "up stop back restart resume backup"
	onsetWords ledger.Words = "started began begun open opens opened opening clockin timein checkin occurred reported detected timestamp datetime " +
		"failure failed breakdown shutdown offline outofservice entrada apertura ouverture"
	finishWords ledger.Words = "ended finished stopped close closes closed closing clockout timeout checkout resolved fixed repaired completed restored " +
		"restarted resumed reopened recovered startup online backinservice salida cierre fermeture reprise"
	haltWords ledger.Words = "stop stopped closed" // ends, unless they stand beside another end

	dateWords ledger.Words = "date dates day datum tag fecha"
	timeWords ledger.Words = "time times hour zeit uhrzeit hora heure"
	dayWords  ledger.Words = "day days weekday weekdays dow dayofweek wochentag tag tage dia dias jour jours"
	hourWords ledger.Words = "hours time times zeit uhrzeit arbeitszeit hora horas horario heure heures horaire horaires"
	unitWords ledger.Words = "sec secs second seconds min mins minute minutes minuten minutos hr hrs hour hours std stunden day days tage weeks"

	// Fillers add nothing to a heading. Those for events make it less sure.
	fillerWords ledger.Words = "at on of the and planned plan scheduled actual expected est estimated again valid effective local timestamp datetime " +
		"downtime outage maintenance shutdown closed closure unavailable holiday shift work working arbeit schicht turno de del du la"
	eventWords ledger.Words = fillerWords + " went ts dt available open opening failure fault breakdown malfunction repair incident event stoppage offline " +
		"online idle service period total " + foreignFaultWords

	durationWords    ledger.Words = "duration length downtime dauer duracion duree"
	breakWords       ledger.Words = "break breaks lunch pause mittagspause pausa descanso"
	auditWords       ledger.Words = "created modified updated cost" // make a label of any word before them
	weekdayFillers   ledger.Words = "is works work working on open available flag shift hours hrs time"
	isoWords         ledger.Words = "iso calendar cw kw kalenderwoche"
	foreignNameWords ledger.Words = "nombre descripcion nom libelle" //nolint:misspell // Spanish
	shiftWords       ledger.Words = "shift shifts schicht turno"
	holidayWords     ledger.Words = "holiday feiertag festivo feriado ferie"
	reasonWords      ledger.Words = "reason cause grund motivo causa motif raison"
	percentWords     ledger.Words = "percent pct efficiency intensity leistungsgrad"
	planWords        ledger.Words = "order job operation step task batch auftrag vorgang pedido commande"

	// These tell whether a sheet lists work or stops.
	workWords  ledger.Words = "working available open opens opening uptime clockin timein entrada"
	faultWords ledger.Words = "down downtime shutdown outage failure fault breakdown malfunction repair maintenance offline outofservice " + foreignFaultWords
	stopWords  ledger.Words = reasonWords + " down downtime closed outage maintenance unavailable crossable storung stillstand parada arret"

	foreignFaultWords ledger.Words = "storung stillstand ausfall wartung parada paro averia mantenimiento arret panne entretien"

	// These are too weak to decide that, but cast doubt on a sheet that is read as stops.
	rosterWords ledger.Words = "work roster rota employee worker arbeit arbeitszeit arbeitszeiten dienstplan schichtplan " +
		"horario trabajo apertura horaire horaires travail ouverture"
)

// The words of plain headings. A sheet that has opened by them must always open, so
// these two lists never change.
const (
	plainWords ledger.Words = "machine machines equipment resource resources asset assets workcentre workcenter workstation " +
		"maschine anlage ressource arbeitsplatz betriebsmittel line productionline station device tool cell operator employee worker person linie " +
		"id no nr num number code tag name from start starts starting begin begins beginning since first von ab beginn anfang " +
		"to end ends ending finish finishes until till through thru last bis ende down off up stop back backup restart resume " +
		"date dates day datum time times hour zeit uhrzeit at on of the and planned plan scheduled actual expected est estimated again valid " +
		"effective local timestamp datetime downtime outage maintenance shutdown closed closure unavailable holiday shift work working " +
		"days weekday weekdays dayofweek dow wochentag tage hours arbeitszeit duration length dauer in " +
		"s sec secs second seconds m min mins minute minutes minuten h hr hrs std stunden d w week weeks"
	plainLabelWords ledger.Words = "id no nr number row ticket order ref reference cost author by owner contact technician responsible created modified updated"
)

// The words of cells.
const (
	offWords ledger.Words = "off dayoff closed none na free rest restday holiday vacation leave sick frei geschlossen urlaub krank feiertag ruhetag betriebsferien " +
		"libre cerrado descanso festivo vacaciones baja repos ferme conge conges vacances maladie ferie"
	standsWords ledger.Words = "approved confirmed planned scheduled released active done completed finished ok genehmigt geplant bestatigt erledigt " +
		"aprobado aprobada confirmado confirmada terminado terminada approuve approuvee confirme confirmee termine terminee"
	cancelledWords ledger.Words = "cancelled canceled rejected declined deleted void withdrawn inactive storniert abgesagt abgelehnt entfallt " +
		"cancelado cancelada anulado anulada rechazado rechazada annule annulee refuse refusee"
	extraWorkWords ledger.Words = "overtime ot extrashift workingday workday makeup uberstunden sonderschicht zusatzschicht arbeitstag " +
		"horasextra horasextras turnoextra dialaborable heuressupplementaires heuressup jourtravaille"
	upkeepWords    ledger.Words = "maintenance downtime shutdown wartung mantenimiento entretien"
	shiftNames     ledger.Words = "early late night fruh spat nacht"
	noHolidayWords ledger.Words = "none na noholiday notaholiday workday workingday"
	partOfDayWords ledger.Words = "halfday morning afternoon evening vormittag nachmittag vormittags nachmittags halbtags halbertag " +
		"mediajornada mediodia manana tarde demijournee matin matinee apresmidi soir"
)

// allWords stand for every machine.
var allWords = []string{
	"all", "(all)", "<all>", "all machines", "all resources", "all equipment", "all assets", "all lines", "all work centres", "all work centers",
	"every machine", "everyone", "whole plant", "entire plant", "whole site", "alle", "todas", "todos", "toutes", "tous",
}

func term(role ledger.Role, rank ledger.Rank, allows ledger.Words, needs ...ledger.Words) ledger.Term {
	return ledger.Term{Role: role, Rank: rank, Needs: needs, Allows: allows}
}

// bounds returns the terms for a start and an end, and for their times of day.
func bounds(rank ledger.Rank, allows, starts, ends ledger.Words) []ledger.Term {
	withDate := allows + " " + timeWords + " " + dateWords
	return []ledger.Term{
		term(fromTime, rank, allows, starts, timeWords),
		term(toTime, rank, allows, ends, timeWords),
		term(from, rank, withDate, starts),
		term(to, rank, withDate, ends),
	}
}

const (
	ofBreak   = fillerWords + " " + timeWords + " 1 2 3 unpaid"
	ofFlag    = "is ist es flag day dia jour a public bank"
	weakWords = " " + downWords + " " + upWords
)

// flagTerms are for columns that hold only yes and no. Those that are only possible
// may say something else in a log, as that its ticket is closed.
var flagTerms = []ledger.Term{
	term(open, ledger.Likely, ofFlag, "available availability working workday works business verfugbar arbeitstag disponible laborable ouvre"),
	term(closed, ledger.Likely, ofFlag, "unavailable nonworking off"),
	term(open, ledger.Possible, ofFlag, "open"),
	term(closed, ledger.Possible, ofFlag, holidayWords+" closed down geschlossen cerrado ferme"),
	term(active, ledger.Likely, ofFlag, "active enabled aktiv activo actif"),
	term(cancelled, ledger.Likely, ofFlag, cancelledWords+" disabled"),
}

var terms = slices.Concat(
	[]ledger.Term{
		term(machine, ledger.Sure, ledger.NumberWords, machineWords, "name"),
		term(machine, ledger.Likely, ledger.NumberWords+" de la", machineWords),
		term(machine, ledger.Possible, ledger.NumberWords, lineWords),
		term(low, ledger.Likely, "", "low"),
		term(crossable, ledger.Likely, "", "crossable"),
		term(pauseFrom, ledger.Likely, ofBreak, breakWords, startWords),
		term(pauseTo, ledger.Likely, ofBreak, breakWords, endWords),
		term(pause, ledger.Likely, ofBreak+" "+unitWords+" "+durationWords, breakWords),
		term(shift, ledger.Likely, ledger.NumberWords+" type", shiftWords),
		term(days, ledger.Likely, fillerWords+" week semana semaine", dayWords),
		term(days, ledger.Possible, "", "workday workdays"),
		term(date, ledger.Likely, fillerWords, dateWords),
		term(hours, ledger.Likely, fillerWords+" opening", hourWords),
		term(weeks, ledger.Likely, ledger.NumberWords+" iso calendar de", "week wk cw kw woche kalenderwoche semana semaine"),
		term(name, ledger.Likely, fillerWords+" public bank", holidayWords+" name event title summary description occasion bezeichnung beschreibung "+foreignNameWords),
		term(hours, ledger.Likely, fillerWords+" "+timeWords, startWords, endWords),
	},
	bounds(ledger.Sure, fillerWords+weakWords, startWords, endWords),
	[]ledger.Term{
		term(duration, ledger.Likely, fillerWords+" in "+unitWords+" h m s d", durationWords),
		term(duration, ledger.Likely, fillerWords+" in", unitWords),
	},
	bounds(ledger.Likely, fillerWords, downWords, upWords),
	bounds(ledger.Possible, eventWords+weakWords, startWords, endWords),
	[]ledger.Term{
		term(duration, ledger.Possible, eventWords+" in time stop "+unitWords, durationWords+" elapsed lost timetorepair ttr"),
		term(duration, ledger.Possible, "de d in en "+unitWords, foreignFaultWords, "zeit tiempo temps"),
		term(duration, ledger.Possible, eventWords+" in stop down time", "min mins minutes hours hrs"),
	},
	bounds(ledger.Possible, eventWords+" back", onsetWords+" "+downWords, finishWords+" "+upWords),
	flagTerms,
	[]ledger.Term{
		term(status, ledger.Likely, "approval", "status estado statut"),
		term(rate, ledger.Likely, "work percent pct", "rate efficiency intensity speed leistung leistungsgrad rendimiento cadence"),
		term(optional, ledger.Likely, "is overtime", "optional opcional optionnel"),
	},
)

var vocabulary = &ledger.Vocabulary{
	Terms:   terms,
	Many:    []ledger.Role{name, ofWeekday, ofDate, ofMachine, pause, pauseFrom, pauseTo, open, closed, status, active, cancelled, rate, optional, weeks},
	Name:    name,
	Example: "machine,from,to or machine,low,up",
	Invent:  inventHeadings,
	Brackets: "brackets can give a unit, the order of a date, or a zone such as UTC+9 or Asia/Tokyo (a name such as CET can mean several), " +
		`and a column "Week" can say odd or even`,
}
