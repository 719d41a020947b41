declare module "jstat" {
  const jStat: { normal: { sample(mean: number, deviation: number): number } };
  export default jStat;
}

interface Window {
  choosePeer(name: string): void;
  peer(isBall: boolean, d: number, m: number): number;
  chooseTypedPeer(peer: string, problem: string): void;
  typedPeer(d: number, m: number): number;
  chooseChainPeer(name: string): void;
  chainPeer(d: number, moves: number): { mean: number; acceptance: number };
  dimscope: {
    run(link: string, options?: { workers?: number; only?: string[] }): Promise<unknown>;
    report(): { done: boolean; link: string; estimators: Record<string, { n: number }> };
  };
  firstEstimateAt?: number;
}
