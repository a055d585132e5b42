import constants::SCAN_GROUP;

var<workgroup> partialSums: array<u32, SCAN_GROUP>;

// The sum of `value` over the earlier threads of the workgroup (Hillis and Steele 1986).
fn exclusiveScan(thread: u32, value: u32) -> u32 {
  var sum = value;
  for (var stride = 1u; stride < SCAN_GROUP; stride *= 2u) {
    partialSums[thread] = sum;
    workgroupBarrier();
    if (thread >= stride) {
      sum += partialSums[thread - stride];
    }
    workgroupBarrier();
  }
  return sum - value;
}
