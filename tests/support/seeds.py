"""One test for many seeds."""

import inspect
from functools import wraps


def for_seeds(count):
    """Run the test with `seed` from 0 to count - 1, as one case. A failure names its seed."""

    def decorate(test):
        @wraps(test)
        def looped(**others):
            for seed in range(count):
                try:
                    test(seed=seed, **others)
                except Exception as error:
                    error.add_note(f"The seed was {seed}.")
                    raise

        others = [parameter for name, parameter in inspect.signature(test).parameters.items() if name != "seed"]
        looped.__signature__ = inspect.Signature(others)  # or pytest would look for a fixture called seed
        return looped

    return decorate
