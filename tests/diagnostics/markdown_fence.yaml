```yaml
format: 1
device: DEMO
```
