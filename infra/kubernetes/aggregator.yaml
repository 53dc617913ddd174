apiVersion: apps/v1
kind: Deployment
metadata:
  name: aggregator
spec:
  replicas: 1
  selector:
    matchLabels: { app: aggregator }
  template:
    metadata:
      labels: { app: aggregator }
    spec:
      terminationGracePeriodSeconds: 20
      containers:
        - name: aggregator
          image: bafsa
          args: [aggregator]
          env:
            - name: REDIS_PASSWORD
              valueFrom:
                secretKeyRef: { name: bafsa, key: REDIS_PASSWORD }
            - name: REDIS_URL
              value: redis://:$(REDIS_PASSWORD)@redis:6379
          securityContext:
            runAsNonRoot: true
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
          resources:
            requests: { cpu: 250m, memory: 512Mi }
          readinessProbe:
            exec:
              command: [node, /app/bin/bafsa.js, health, aggregator]
            periodSeconds: 30
            timeoutSeconds: 15
