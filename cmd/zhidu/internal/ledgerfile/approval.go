package ledgerfile

import (
	"strings"

	"github.com/zhidu-go/zhidu/internal/chars"
	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/model/ledger"
)

// approver is what a cell may say of who approved.
type approver struct {
	ledger.Approval
	label say.Text
	words []string
}

func manager(delegate string) ledger.Approval {
	return ledger.Approval{By: model.Management, Delegate: delegate}
}

// approvers lists the highest first.
var approvers = []approver{
	{ledger.Approval{By: model.Shareholders}, say.T("股东会", "shareholders"),
		[]string{"股东会", "股东大会", "shareholder", "generalmeeting"}},
	{ledger.Approval{By: model.Directors}, say.T("董事会", "board"), []string{"董事会", "board"}},
	{manager(model.Chairman), say.T("董事长", "chairman"), []string{"董事长", "chair"}},
	{manager(model.GeneralManager), say.T("总经理", "general_manager"),
		[]string{"总经理", "总裁", "总经办", "总办会", "generalmanager", "ceo"}},
	{manager(""), say.T("管理层", "management"),
		[]string{"管理层", "经营层", "经理", "经营班子", "办公会", "副总", "分管领导",
			"主管领导", "总监", "部门负责人", "财务负责人", "cfo",
			"management"}},
	{ledger.Approval{By: model.Unassigned}, say.T("未审批", "none"), nil},
}

var (
	// Deputies are managers, and the offices and committees of a body are not that body.
	deputy       = pattern(`副(董事长|总经理|总裁)|(总经理|总裁|董事长)助理`)
	notTheBody   = pattern(`董事会(秘书|办公室|下设的?)|董事会?[^,;、]{0,8}委员会|独立董事(专门)?会议?|boardsecretary`)
	anotherFirms = pattern(`(子公司|集团|母公司|对方|上级|控股股东)的?(第.{1,6}[届次])?(董事会|股东会|股东大会)`)
	delegating   = pattern(`(股东大?会|董事会|董事长)(已)?授权`)
	clauseStart  = pattern(`(已|并|再|同时|且)?(上报|呈报|报送|报请|报|抄送|抄报|知会|告知|向|尚需|尚须|尚待|还需`,
		`|仍需|无需|无须|不需|毋须|未达|未经|未提交|拟|待)`)
	clauseBreaks = pattern(`[,;。()\n+→>]|[后但]`)
	verbEnds     = strings.NewReplacer("审批", "审批;", "批准", "批准;", "通过", "通过;",
		"签批", "签批;", "、", ";", "/", ";")
	onlyTold = pattern(`备案|报备|报告|汇报|通报|抄送|抄报|知会|告知|知悉|列席|审阅|inform|notif|report`)
	notDone  = pattern(`[未待拟尚需须不无免将应]|闭会|否决|驳回|撤回|(审议|审批)中|not|pending|propos|reject`)
	onlySent = pattern(`^(已|并|再|同时|且)?(上?报|呈报|报送|报请|提交|提请)`)
	decided  = pattern(`通过|批准|审批|审议|同意|决议|决定`)
	refused  = pattern(`未通过|未获|不通过|不同意|否决|驳回|reject`)
)

// parseApproval takes the highest body that a cell says approved. One that was only told, is yet to meet, or handed
// its power down did not.
func parseApproval(cell string) (ledger.Approval, error) {
	text := strings.ReplaceAll(fold.Lower(strings.ReplaceAll(cell, "\n", ";")), "_", "")
	switch {
	case isPlaceholder(cell) || isOneOf(text, "待审批", "待审议", "待定", "审批中", "pending"):
		return ledger.Approval{}, nil
	case isOneOf(text, "未审批", "未审议", "未经审批", "未经审议", "未履行", "未履行审批程序", "none", "unassigned"):
		return ledger.Approval{By: model.Unassigned}, nil
	}
	best, understood := len(approvers), true
	if !anotherFirms().MatchString(text) && !refused().MatchString(text) {
		for _, clause := range approvalClauses(text) {
			if approves(clause) {
				best = min(best, highestIn(clause))
				understood = understood && isPlain(clause)
			}
		}
	}
	if best == len(approvers) || !understood {
		return ledger.Approval{},
			say.Err("无法确定 %q 是哪一级审批；请填 股东会、董事会、董事长、总经理、管理层、未审批，或留空",
				"cannot tell what level %q is; write shareholders, board, chairman, general_manager, "+
					"management or none, or leave it empty", cell)
	}
	return approvers[best].Approval, nil
}

// approvalClauses cuts a text so that each body stands with its own verb. A clause that names no body, such as
// （备案）, speaks of the one before.
func approvalClauses(text string) (clauses []string) {
	text = deputy().ReplaceAllString(notTheBody().ReplaceAllString(text, ""), "管理层")
	text = clauseStart().ReplaceAllString(delegating().ReplaceAllString(text, ""), ";$0")
	text = verbEnds.Replace(text)
	waiting := ""
	for _, clause := range clauseBreaks().Split(text, -1) {
		switch last := len(clauses) - 1; {
		case highestIn(clause) < len(approvers):
			clauses, waiting = append(clauses, waiting+clause), ""
		case isOneOf(clause, "拟", "待", "尚需", "无需", "无须") || last < 0:
			waiting += clause
		case !chars.ContainsAny(clause, "披露", "公告", "回避"):
			clauses[last] += clause
		}
	}
	// In 报董事长、董事会备案 and 拟提交董事会、股东会 the words at the start are for both.
	for i := 1; i < len(clauses); i++ {
		before := clauses[i-1]
		hasVerb := decided().MatchString(before) || onlyTold().MatchString(before)
		if !hasVerb && !approves(before) {
			clauses[i] = before + clauses[i]
		}
	}
	return clauses
}

func approves(clause string) bool {
	sentOnly := onlySent().MatchString(clause) && !decided().MatchString(clause)
	return !sentOnly && !onlyTold().MatchString(clause) && !notDone().MatchString(clause)
}

var plainWords = pattern(`股东大?会|董事会|董事长|总经理|总裁|办公会|管理层|独立董事|监事会|党委会?|本?公司`,
	`|第?[\d一二三四五六七八九十〇零]+`,
	`|[年月日届次号度]|临时|定期|会议|审[议批核查]|批准|通过|同意|决[议定]|表决|一致|全票|召开|追认`,
	`|[已经由并再及和与于的]|提[交请]|上?报请?|披露`)

// isPlain reports that a clause which names the board or the meeting has no word that could mean it did not approve.
// To credit either wrongly would hide a breach.
func isPlain(clause string) bool {
	return approvers[min(highestIn(clause), len(approvers)-1)].By.Rank() <= model.Management.Rank() ||
		!strings.ContainsFunc(plainWords().ReplaceAllString(clause, ""), isHan)
}

// highestIn gives a place in approvers, or their number.
func highestIn(text string) int {
	for i, a := range approvers {
		if chars.ContainsAny(text, a.words...) {
			return i
		}
	}
	return len(approvers)
}

var (
	bodyHeader = pattern(`^(是否)?(已)?(经过?|提交)?(股东大?会|董事会|董事长|总经理(办公会)?|总裁(办公会)?|管理层)`,
		`(是否)?(审议|审批|批准|决议|召开|会议|通过)*(情况|日期|时间|届次|意见|结果|编号|文号)?$`)
	meeting = pattern(`^第?.{1,8}[届次]|\d号$`)
)

// parseTick reads a cell under a header that names one body.
func parseTick(cell string, dates calendar) (bool, error) {
	text := fold.Lower(cell)
	if on, known := ticks[text]; known || isPlaceholder(cell) {
		return on, nil
	}
	if refused().MatchString(text) {
		return false, say.Err("%q：未获通过的交易不应在台账中，除非已经执行",
			"%q: a deal that was voted down belongs here only if it was done", cell)
	}
	if onlyTold().MatchString(text) || notDone().MatchString(text) {
		return false, nil
	}
	if _, notDate := dates.parse(cell); notDate == nil || decided().MatchString(text) || meeting().MatchString(text) {
		return true, nil
	}
	return false, say.Err("无法确定 %q 是否表示已审批；请填 是 或 否",
		"cannot tell whether %q means approved; write yes or no", cell)
}

var ticks = map[string]bool{
	"1": true, "y": true, "yes": true, "true": true, "是": true, "有": true, "√": true, "✓": true, "✔": true, "☑": true,
	"●": true, "v": true,
	"0": false, "n": false, "no": false, "false": false, "否": false, "×": false, "✗": false, "✘": false, "☐": false,
	"□": false,
}
