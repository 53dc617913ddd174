apiVersion: apps/v1
kind: Deployment
metadata:
  name: worker
spec:
  selector:
    matchLabels: { app: worker }
  template:
    metadata:
      labels: { app: worker }
    spec:
      terminationGracePeriodSeconds: 20
      containers:
        - name: worker
          image: bafsa
          args: [worker]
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
          # A worker starts a thread for each whole CPU of its limit.
          resources:
            limits: { cpu: "4", memory: 4Gi }
          readinessProbe:
            exec:
              command: [node, /app/bin/bafsa.js, health, worker]
            periodSeconds: 30
            timeoutSeconds: 15
