export function bufferOf(channels: Float32Array[], sampleRate: number): AudioBuffer {
  const length = Math.max(1, ...channels.map((samples) => samples.length));
  const buffer = new AudioBuffer({ numberOfChannels: channels.length, length, sampleRate });
  channels.forEach((samples, channel) => buffer.getChannelData(channel).set(samples));
  return buffer;
}
