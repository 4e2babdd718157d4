"""OpenAI's Whisper, decoded with a domain's grammar. Only `network` needs PyTorch."""
