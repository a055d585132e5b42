//#include texels

@group(0) @binding(2) var<storage, read_write> places: array<Place>;
@group(0) @binding(42) var seenPlacesOut: texture_storage_2d<rgba32float, write>;

fn setPlace(p: u32, place: Place) {
  places[p] = place;
  textureStore(seenPlacesOut, texelOf(p), vec4f(place.position, place.volume));
}
