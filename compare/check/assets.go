package check

import (
	"slices"

	"github.com/zhidu-go/zhidu/model"
)

var sellingMajorAssets = demand{
	matter: model.MajorTransaction, approver: model.Shareholders, action: actions[model.Shareholders],
	special: deals(model.Unrelated, model.AssetTrade), within: byPriceOfAssets,
	unread: unreadAs(model.MajorTransaction, model.TopicApproval, "major_assets"),
}

// byPriceOfAssets holds where the price calls for a special resolution. The assets' book value is left out,
// since the Company Law's wording, which charters copy, names no measure.
func byPriceOfAssets(theirs *view) model.Cond {
	return theirs.Duty(model.SpecialResolution).Rewrite(func(test *model.Test, _ bool) model.Cond {
		if test.Fact == model.TargetTotalAssets && test.Op.Compares() {
			return model.Never()
		}
		return model.Cond{Test: test}
	})
}

// majorAssets holds only what a document says on trades in assets: a policy on investments need not speak of them.
func majorAssets(p *pass) *verdict {
	if !slices.Contains(p.policy.Drafting.Kinds, model.AssetTrade) {
		return nil
	}
	if v := sellingMajorAssets.judge(p); v != nil && v.Status != Missing {
		return v
	}
	return nil
}
