"""Why a state is in its bloc, from the results of one scenario."""
