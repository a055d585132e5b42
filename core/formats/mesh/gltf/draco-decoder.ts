/// <reference path="./draco.d.ts" />
import wasmDataUri from 'draco3dgltf/draco_decoder_gltf.wasm?url&inline';
import createDecoderModule from 'draco3dgltf/draco_decoder_gltf_nodejs.js';
import { decodeDataUri } from './container';

/** Given its code as bytes, the decoder neither fetches nor reads a file. */
export const dracoDecoder: Promise<unknown> = createDecoderModule({ wasmBinary: decodeDataUri(wasmDataUri) });
