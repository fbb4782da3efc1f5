"""A storage policy for Avalanche's replay."""

import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import torch
from avalanche.training.storage_policy import ExemplarsBuffer
from numpy.typing import NDArray
from torch.utils.data import DataLoader

from caucus_ml._arrays import whole_number
from caucus_ml._memory import Memory

__all__ = ["CaucusBuffer"]


class CaucusBuffer(ExemplarsBuffer):
    """A class-balanced buffer that keeps representative samples, and few with a wrong label.

    After each experience it embeds the new samples and its own with the current model, in
    evaluation mode and with the data set's evaluation transforms. Classes may return.

    Args:
        max_size: The most exemplars of all classes together.
        embed: Takes the strategy's model and a batch of inputs on its device, and returns features.
        **options: Passed on to `caucus_ml.Memory`, such as `method`, `batch_size` or `progress`.

    Example:
        >>> from avalanche.training.plugins import ReplayPlugin
        >>> buffer = CaucusBuffer(2000, embed=lambda model, x: model.features(x))
        >>> replay = ReplayPlugin(2000, storage_policy=buffer)
    """

    def __init__(self, max_size: int, embed: Callable[[Any, Any], Any], **options: Any) -> None:
        super().__init__(whole_number("max_size", max_size, 0))
        # A bad option should not wait for the end of the first experience.
        Memory(capacity=max_size, **options).close()
        self.embed = embed
        self._options = options
        # A Memory makes the decisions. Its values are serial numbers, as the samples stay in
        # Avalanche's data sets. Between updates only its files are held, so that checkpoints and
        # loaders' workers meet nothing of Java.
        self._files: dict[str, bytes] = {}
        self._serials: NDArray[np.int64] = np.empty(0, np.int64)
        self._seen = 0

    def post_adapt(self, agent_state: Any, exp: Any) -> None:
        """Chooses exemplars among the experience's samples, and shrinks the other classes."""
        count = len(exp.dataset)
        if count == 0:
            return
        new = np.arange(self._seen, self._seen + count)
        serials = np.concatenate([self._serials, new])
        data = self.buffer.concat(exp.dataset) if len(self._serials) else exp.dataset
        unaugmented, model = data.eval(), agent_state.model
        device = _device_of(agent_state)

        def features_of(batch: NDArray[np.int64]) -> Any:
            rows = np.searchsorted(serials, batch).tolist()
            inputs, *_ = next(
                iter(DataLoader(unaugmented, batch_sampler=[rows], collate_fn=data.collate_fn))
            )
            return self.embed(model, inputs.to(device))

        modes = [(module, module.training) for module in model.modules()]
        model.eval()
        try:
            with torch.no_grad():
                labels = list(exp.dataset.targets)
                self._update(
                    lambda memory: memory.add(new, labels, embed=features_of), data, serials
                )
        finally:
            for module, training in modes:
                module.training = training
        self._seen += count

    def resize(self, strategy: Any, new_size: int) -> None:
        """Changes the size. A smaller one drops the exemplars that were chosen last."""
        self._update(lambda memory: memory.resize(capacity=new_size), self.buffer, self._serials)
        self.max_size = new_size

    def _update(
        self, change: Callable[[Memory], object], data: Any, serials: NDArray[np.int64]
    ) -> None:
        """Changes the memory, and keeps those of the data's samples that it then holds."""
        with tempfile.TemporaryDirectory() as scratch:
            folder = Path(scratch)
            for name, content in self._files.items():
                (folder / name).write_bytes(content)
            with Memory(
                folder, capacity=None if self._files else self.max_size, **self._options
            ) as memory:
                change(memory)
                kept = np.sort(memory.exemplars()[0]).astype(np.int64)
            files = {file.name: file.read_bytes() for file in folder.iterdir()}
        self.buffer: Any = data.subset(np.searchsorted(serials, kept).tolist())
        self._files, self._serials = files, kept


def _device_of(agent_state: Any) -> Any:
    """A strategy names its device, and a bare agent has only a model."""
    device = getattr(agent_state, "device", None)
    return device or next((parameter.device for parameter in agent_state.model.parameters()), "cpu")
