"""Python runs this first, in the emulator and in each of its Lambda processes."""

import os
import sys
import zipfile

from recorder import Recorder
from unpacking import link_contents

if "AWS_LAMBDA_FUNCTION_NAME" in os.environ:
    sys.meta_path.insert(0, Recorder)
else:
    zipfile.ZipFile.extractall = link_contents
