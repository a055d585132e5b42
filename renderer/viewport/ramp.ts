/** From the least to the most. Lightness rises all the way, so that it reads without colour vision. */
export const RAMP = ['#34327f', '#2c6fb5', '#27a9a0', '#8fcf5c', '#fbe75a'];
