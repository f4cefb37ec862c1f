/** `.ci/run` sets this. Without it the slowest tests take a sample, to keep `npm test` quick. */
export const THOROUGH = !!process.env.FORCOMP_THOROUGH;
