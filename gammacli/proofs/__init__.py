"""The verifier: the paper's claims, and two engines that prove them, at one n and for every n."""
