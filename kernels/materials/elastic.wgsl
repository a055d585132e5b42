// Nothing yields: the trial state is the state.
fn returnElastic(trial: Plastic, material: Material) -> Plastic {
  return trial;
}
