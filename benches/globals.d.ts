declare module "jstat" {
  const jStat: { normal: { sample(mean: number, deviation: number): number } };
  export default jStat;
}

interface RunReport {
  done: boolean;
  link: string;
  estimators: Record<string, { n: number; estimate: string | null; std_error: string | null }>;
}

interface Window {
  choosePeer(name: string): void;
  peer(isBall: boolean, d: number, m: number): number;
  chooseTypedPeer(index: number): void;
  typedPeer(m: number): { estimate: number; variance: number };
  chooseChainPeer(name: string): void;
  chainPeer(d: number, moves: number): { mean: number; acceptance: number };
  dimscope: {
    run(link: string, options?: { workers?: number; only?: string[] }): Promise<RunReport>;
    report(): RunReport;
  };
  firstEstimateAt?: number;
}
