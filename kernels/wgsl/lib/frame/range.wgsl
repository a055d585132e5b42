// The elements that one dispatch works on.
//
// A stage with a thread for each point calls its range `page`, and is dispatched once for each page of points. Buffers
// that could outgrow a binding, which systems/paging.ts lists, are bound for that page alone. So they
// are indexed by the thread, and all else by page.first plus the thread.
struct Range {
  first: u32,
  end: u32,
}
