package lower

import (
	"github.com/zhidu-go/zhidu/extract/internal/bind"
	"github.com/zhidu-go/zhidu/model"
)

func fromUp(lowest model.Approver) []model.Approver {
	if lowest == model.Shareholders {
		return []model.Approver{model.Shareholders}
	}
	return []model.Approver{model.Directors, model.Shareholders}
}

// below lists the answers from which a rule for this approver could take a deal.
func below(to model.Approver) []model.Approver {
	lower := []model.Approver{model.Management, model.Unassigned}
	for _, body := range []model.Approver{model.Directors, model.Shareholders} {
		if body.Rank() < to.Rank() || to == model.Exempt {
			lower = append(lower, body)
		}
	}
	return lower
}

// goesTo holds for the deals whose answer is one of these.
func goesTo(approvers ...model.Approver) model.Cond {
	return model.OneOf(model.FactApprover, approvers...)
}

func givesApprover(r *bind.Ruling) bool { return r.Fate == bind.Runs && r.Body.Approver != "" }
