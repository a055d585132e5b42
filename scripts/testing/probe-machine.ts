/** Prints the browser and whether there is an adapter, as Silt itself finds them. Vite runs this with no build. */
import { openNodeGpu } from '../../main/gpu';
import { findChromium } from '../../main/system/find-chromium';

// Where the WebGPU library cannot be loaded, there is no adapter.
const gpu = await openNodeGpu().catch(() => null);
console.log(JSON.stringify({ browser: findChromium(), hasAdapter: gpu !== null }));
process.exit();
