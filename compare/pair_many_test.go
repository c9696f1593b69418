package compare

import (
	"fmt"
	"testing"

	"github.com/zhidu-go/zhidu/model"
)

// staircase has so many thresholds, none of which takes in another. A higher start makes each a little laxer.
func staircase(steps, start int) *model.Policy {
	var lines []string
	for i := range steps {
		body, base := []string{"board", "board", "shareholders"}[i%3], []string{"net_assets", "total_assets"}[i%2]
		lines = append(lines, fmt.Sprintf("%s: amount >= %d万 & amount >= %d.%d%% %s",
			body, start+7*i, (steps-i)/10, (steps-i)%10, base))
	}
	return relatedLadder(append(lines, "general_manager")...)
}

func TestManyThresholdsGiveAnExactVerdictAndAnAbridgedList(t *testing.T) {
	strict, lax := staircase(150, 300), staircase(150, 303)
	got := Pair(strict, lax, model.RelatedParty)
	if got.Verdict != Stricter || !got.Abridged || len(got.Differences) == 0 || len(got.Differences) > 2*maxRegions {
		t.Fatalf("%s, abridged: %v, with %d differences", got.Verdict, got.Abridged, len(got.Differences))
	}
	for _, d := range got.Differences {
		if rankUnder(strict.Compile(), &d.Witness) <= rankUnder(lax.Compile(), &d.Witness) {
			t.Errorf("the witness of %s does not show it", d.Deals.En)
		}
	}
	if same := Pair(strict, strict, model.RelatedParty); same.Verdict != Equivalent || same.Abridged {
		t.Errorf("against itself: %s, abridged: %v", same.Verdict, same.Abridged)
	}
}

func BenchmarkPairOfManyThresholds(b *testing.B) {
	strict, lax := staircase(150, 300), staircase(150, 303)
	for b.Loop() {
		Pair(strict, lax, model.RelatedParty)
	}
}
