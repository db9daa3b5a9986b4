// The limit for a loop that most pixels leave early, hidden from the compiler. It would unroll the loop, and software
// then runs every round for every pixel.
int loop_limit(int rounds) { return gl_FragCoord.x < 0.0 ? 0 : rounds; }
