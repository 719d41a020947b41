mod finishing;
mod navigation;
mod sampling;
mod simulation;
mod timing;
