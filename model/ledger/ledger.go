// Package ledger adds deals up over time as a policy says, and finds those that were approved at too low a level.
package ledger

import (
	"time"

	"github.com/zhidu-go/zhidu/model"
)

// Date is a day written as one number: 20250301.
type Date int32

// NewDate joins a year, a month and a day.
func NewDate(year, month, day int) Date { return Date(year*10000 + month*100 + day) }

// Parts gives the year, the month and the day.
func (d Date) Parts() (year, month, day int) { return int(d) / 10000, int(d) / 100 % 100, int(d) % 100 }

// String gives "2025-03-01".
func (d Date) String() string {
	year, month, day := d.Parts()
	return time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
}

// monthsBefore may give a day that the calendar lacks, such as 30 February, which still sorts where it should.
func (d Date) monthsBefore(months int) Date {
	year, month, day := d.Parts()
	count := year*12 + month - 1 - months
	return NewDate(count/12, count%12+1, day)
}

// Book is all that is audited. Nothing in it needs to be in order.
type Book struct {
	Rows      []Row
	Estimates []Estimate
	Figures   []Figures
	// Doubts are what the book's source left open. The rows whose results hang on one are for [Review].
	Doubts []Doubt
}

// Row is one deal.
type Row struct {
	// Line is the row's number in its file, by which totals name it.
	Line int
	// Sheet is set where the rows come from several.
	Sheet        string
	Date         Date
	Counterparty string
	// Group names the parties under common control. Where it is empty, the counterparty's other rows supply it.
	Group string
	// Subject links deals with different parties. An empty one links nothing.
	Subject string
	// WealthManagement marks an investment that is 委托理财, which some policies add up apart from the others.
	WealthManagement bool
	Amount           model.Money
	// Facts holds the deal's other fields, and says so where the amount is unspecified. Rows may share one.
	Facts    *model.Deal
	Approval Approval
}

// Approval is who approved a deal, by the record. The zero value is no record; [model.Unassigned] is a record that nobody did.
type Approval struct {
	By       model.Approver
	Delegate string
}

// Estimate is an amount of routine deals that was approved in advance for a calendar year.
type Estimate struct {
	Line int
	Year int
	// Kind is empty for all routine kinds together.
	Kind model.Kind
	// Party is a counterparty or a group, and is empty for all.
	Party    string
	Amount   model.Money
	Approval Approval
}

// Figures holds company figures that apply from a date until later ones replace them. A row's own come first.
type Figures struct {
	// From is zero for figures that apply from the start.
	From   Date
	Values map[model.Fact]model.Money
}

// Basis is what the rows of a total have in common.
type Basis string

// The bases of a total.
const (
	ByParty   Basis = "party"
	ByGroup   Basis = "group"
	BySubject Basis = "subject"
	ByKind    Basis = "kind"
	// OverEstimate adds up what a year's routine deals exceed their estimate by.
	OverEstimate Basis = "over_estimate"
)

// Total is one sum that a row was tested on. It includes the row itself.
type Total struct {
	Basis Basis
	// Name is the party, group, subject or kind; for OverEstimate, the estimate's year.
	Name string
	// MeetingOnly marks a total that keeps deals which the board approved, and so is tested only against the meeting's line.
	MeetingOnly bool
	Amount      model.Money
	// Decisive marks the total that the decision was made on.
	Decisive bool

	// earlier and sameDay hold places in the book, and lines the line at each place.
	earlier, sameDay, lines []int32
}

// Count is the number of rows in the total.
func (t *Total) Count() int { return len(t.earlier) + len(t.sameDay) }

// AppendLines appends the lines of the total's latest rows, oldest first and no more than limit.
func (t *Total) AppendLines(lines []int, limit int) []int {
	start := len(lines)
	lines = t.AppendPlaces(lines, limit)
	for i := start; i < len(lines); i++ {
		lines[i] = int(t.lines[lines[i]])
	}
	return lines
}

// AppendPlaces is like [Total.AppendLines], but gives places in [Report.Rows], which tell sheets apart.
func (t *Total) AppendPlaces(places []int, limit int) []int {
	for i := max(0, t.Count()-limit); i < t.Count(); i++ {
		if i < len(t.earlier) {
			places = append(places, int(t.earlier[i]))
		} else {
			places = append(places, int(t.sameDay[i-len(t.earlier)]))
		}
	}
	return places
}

// Result is the decision on one row.
type Result struct {
	model.Decision
	// Breach: the recorded approval ranks below the approver.
	Breach bool
	// ApproverInDoubt: the decision is not certain, and in more than a duty.
	ApproverInDoubt bool
	// Tested is the amount that the decision was made on.
	Tested model.Money
	// Deal is the row as it was decided: with that amount, and the company figures of its date.
	Deal   model.Deal
	Totals []Total
	// Approval is the row's own, or that of an estimate which covers the whole row.
	Approval Approval
	// Estimate is the one that the row falls under, if any, and Covered the part of the row's amount within it.
	Estimate *Estimate
	Covered  model.Money
}

// Status sorts a row for the reader.
type Status string

// The statuses, gravest first.
const (
	// Breach: the recorded approval ranks below the approver.
	Breach Status = "breach"
	// Unrecorded: no approval is recorded for a deal that is prohibited, or needs the board or the meeting.
	Unrecorded Status = "unrecorded"
	// Review: the approver is undetermined or not certain, or the result hangs on a [Doubt].
	Review Status = "review"
	Fine   Status = "fine"
)

func status(approver model.Approver, approval Approval, certain bool) Status {
	switch {
	case approval.fallsShortOf(approver):
		return Breach
	case approval.By == "" && approver.Rank() > 0:
		return Unrecorded
	case approver == model.Undetermined || !certain:
		return Review
	}
	return Fine
}

func (a Approval) fallsShortOf(approver model.Approver) bool {
	return a.By != "" && a.By.Rank() < approver.Rank() || a.By == model.Unassigned && approver == model.Management
}
