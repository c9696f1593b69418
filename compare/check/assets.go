package check

import (
	"slices"

	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/model"
)

var (
	sellingMajorAssets = demand{
		matter: model.MajorTransaction, approver: model.Shareholders, action: actions[model.Shareholders],
		special: deals(model.Unrelated, model.AssetTrade), within: byPriceOfAssets,
	}
	tradesAssets    = compile(`(购买|收购|出售|处置)[^,;]{0,8}资产|资产(的)?(购买|收购|出售|处置|买卖)`, "资产")
	majorAssetsLine = compile(`(购买|收购|出售|处置|买卖)[^;]*(总资产|资产总额)[^,;]{0,4}(30%|百分之三十)`, "30%", "百分之三十")
)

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
	if len(p.mentions(tradesAssets)) == 0 {
		return nil
	}
	v := sellingMajorAssets.judge(p)
	if v == nil || v.Status == Missing {
		return nil
	}
	wasRead := slices.ContainsFunc(p.policy.Rules, func(r model.Rule) bool {
		return sellingMajorAssets.about(r) && majorAssetsLine.matches(fold.String(r.Source.Quote))
	})
	if v.Status.Breach() && !wasRead {
		p.reviewIfStated(v, majorAssetsLine)
	}
	return v
}
