// Started only for the request that loads it: see `UpdateBanner`.

self.close();
