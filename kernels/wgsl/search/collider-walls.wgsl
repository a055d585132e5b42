// Shows each particle's contacts to its neighbours, as lib/walls.wgsl lays them out.
//#include contacts texels clock each-particle

@group(0) @binding(10) var wallsOut: texture_storage_2d_array<rgba32uint, write>;

fn visit(p: u32) {
  if (!isSearching()) {
    return;
  }
  var hasMore = true;
  for (var layer = 0u; layer <= CONTACT_SLOTS; layer++) {
    hasMore = hasMore && hasContact(p, layer);
    let contact = contacts[inPage(p)][min(layer, CONTACT_SLOTS - 1u)];
    textureStore(wallsOut, texelOf(p), layer, select(vec4u(), bitsOf(contact.normal, max(contact.distance, 0.0)), hasMore));
  }
}
