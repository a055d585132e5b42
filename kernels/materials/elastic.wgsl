// Nothing yields.

import package::lib::material::strain::{Series, StrainState};
import package::lib::math::tensor::{deviatorOf, traceOf};

fn returnElastic(trial: StrainState, series: Series) -> StrainState {
  return StrainState(traceOf(trial.strain) / (3.0 * series.bulk) + deviatorOf(trial.strain) / series.shear, trial.state);
}
