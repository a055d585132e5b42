import { SiltError } from '../../core/errors';
import type { ByteSink } from '../../core/formats/sink';

/** Takes what a canvas holds, frame by frame. */
export interface Recorder {
  add(index: number): Promise<void>;
  finish?(): Promise<void>;
  abandon?(): Promise<void>;
}

/** Much higher than usual, because granular material is all fine detail, which common bit rates smear. */
const BITS_PER_PIXEL = 0.4;

export async function openVideo(
  canvas: HTMLCanvasElement,
  extension: '.webm' | '.mp4',
  fps: number,
  file: ByteSink,
): Promise<Recorder> {
  const { CanvasSource, getFirstEncodableVideoCodec, Mp4OutputFormat, Output, StreamTarget, WebMOutputFormat } =
    await import('mediabunny');
  const { width, height } = canvas;
  const bitrate = Math.round(BITS_PER_PIXEL * width * height * fps);
  const isMp4 = extension === '.mp4';
  const codec = await getFirstEncodableVideoCodec(isMp4 ? ['avc', 'vp9'] : ['vp9', 'vp8'], { width, height, bitrate });
  if (!codec) throw new SiltError(`Nothing here can encode ${extension} video of that size: choose another format.`);
  const target = new StreamTarget(new WritableStream({ write: ({ data, position }) => file.write(data, position) }), {
    chunked: true,
  });
  const output = new Output({ format: isMp4 ? new Mp4OutputFormat() : new WebMOutputFormat(), target });
  const source = new CanvasSource(canvas, { codec, bitrate });
  output.addVideoTrack(source, { frameRate: fps });
  await output.start();
  return {
    add: (index) => source.add(index / fps, 1 / fps),
    finish: () => output.finalize(),
    abandon: () => output.cancel().catch(() => undefined),
  };
}
