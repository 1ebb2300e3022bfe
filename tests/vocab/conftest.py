from tests.vocab.mock_server import stand_in

__all__ = ["stand_in"]
